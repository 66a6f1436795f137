/**
 * What a user gets of a comparison of controllers or of predictors. It may use the plots of a run.
 */
package org.rokdeepc.report.study;
