/** The global search on Apache Spark: {@link org.boxqp.spark.SparkSearch}, and its command. */
@NullMarked
package org.boxqp.spark;

import org.jspecify.annotations.NullMarked;
