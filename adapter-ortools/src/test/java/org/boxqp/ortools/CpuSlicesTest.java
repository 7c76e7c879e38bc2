package org.boxqp.ortools;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CpuSlicesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 8})
  void endOnTheClockWhateverTheShareOfTheCpu(double cpuPerSecond) {
    CpuSlices slices = new CpuSlices();
    double left = 20;
    for (int k = 0; k < 8 && left > 1e-9; k++) {
      double seconds = slices.next(left) / cpuPerSecond;
      slices.ranOut(seconds);
      left -= seconds;
    }
    assertEquals(0, left, 1e-9);
  }
}
