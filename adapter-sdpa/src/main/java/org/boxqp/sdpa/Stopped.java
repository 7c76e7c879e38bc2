package org.boxqp.sdpa;

import org.boxqp.Status;

/** Unwinds a solve that has to end. */
final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Status status;

  Stopped(Status status) {
    super(status.name(), null, false, false);
    this.status = status;
  }
}
