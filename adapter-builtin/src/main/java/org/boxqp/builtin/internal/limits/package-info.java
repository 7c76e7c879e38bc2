/** What a solve may use: its time, and its threads. */
@NullMarked
package org.boxqp.builtin.internal.limits;

import org.jspecify.annotations.NullMarked;
