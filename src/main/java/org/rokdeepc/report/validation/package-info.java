/** What a user gets of the validation of FMUs against reference results. */
package org.rokdeepc.report.validation;
