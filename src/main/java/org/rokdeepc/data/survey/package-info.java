/**
 * A first look at data through linear models: the ARX baseline, and what a log says of its plant.
 * It touches {@code data} and {@code linalg}, and knows no controller.
 */
package org.rokdeepc.data.survey;
