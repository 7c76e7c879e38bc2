/** The LP pair with general cuts, by an interior point that eliminates X entry by entry. */
@NullMarked
package org.boxqp.builtin.internal.rows;

import org.jspecify.annotations.NullMarked;
