/**
 * One search from start to end: its threads or its tasks elsewhere, its reports and checkpoints.
 */
@NullMarked
package org.boxqp.search.internal.run;

import org.jspecify.annotations.NullMarked;
