/** A node's side constraints: their map to the unit box, their products, and their evidence. */
@NullMarked
package org.boxqp.internal.constraints;

import org.jspecify.annotations.NullMarked;
