/**
 * The stages of a run: scaling, data, controller, closed loop. It touches no other part of {@code
 * study}.
 */
package org.rokdeepc.study.stage;
