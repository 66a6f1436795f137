/** The command line: flags in, text and an exit code out. A command is one class in Main's list. */
package org.rokdeepc.cli;
