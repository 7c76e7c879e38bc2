/** The backends {@code csdp} and {@code sdpa}: two SDP programs, run as processes on SDPA files. */
@NullMarked
package org.boxqp.sdpa;

import org.jspecify.annotations.NullMarked;
