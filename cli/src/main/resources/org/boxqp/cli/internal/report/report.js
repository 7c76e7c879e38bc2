// Draws each element of class "chart" from its data, with the function that its kind names.
"use strict";

// Told apart by colour-blind readers too (Okabe and Ito).
const COLOURS = { rlt: "#e69f00", sdp: "#0072b2", search: "#009e73", objective: "#1f2328" };
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#1f2328"];const DASHES = { RS: "solid", "RS-D": [8, 3], R: [2, 2], "R-D": [8, 3, 2, 3] };

// The pixels that a name such as "joptimizer (RS-D)" takes in a legend.
const LEGEND_ENTRY = 145;

const digits = (value, count) => {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(count));
  return size !== 0 && (size < 1e-3 || size >= 1e9) ? rounded.toExponential() : String(rounded);
};

const axis = (type, name, more) => ({
  type,
  name,
  scale: true,
  nameLocation: "middle",
  nameGap: 28,
  axisLine: { onZero: false },
  axisLabel: { formatter: (value) => digits(value, 9), hideOverlap: true },
  splitLine: { lineStyle: { color: "#eaeef2" } },
  ...more,
});

const curve = (name, data, color, more) => ({
  type: "line",
  name,
  data,
  color,
  symbol: "circle",
  symbolSize: 4,
  ...more,
});

// Rich text is painted on the canvas, so a variable's name never becomes HTML.
const tooltip = (formatter) => ({ renderMode: "richText", confine: true, formatter });

const power = (exponent) => (Math.abs(exponent) < 3 ? digits(10 ** exponent, 1) : `1e${exponent}`);

// A logarithmic axis has no zero, so that is drawn one step below all other values.
const decades = (values, name, more) => {
  const exponents = values.filter((value) => value > 0).map(Math.log10);
  const top = exponents.length ? Math.floor(Math.max(...exponents)) + 1 : 0;
  const least = Math.max(-17, Math.min(top - 1, Math.floor(Math.min(...exponents))));
  const interval = Math.ceil((top - least + 1) / 9);
  const zero = top - interval * Math.ceil((top - least + 1) / interval);
  return {
    place: (value) => Math.max(zero, Math.log10(value)) - zero,
    axis: axis("value", name, {
      min: 0,
      max: top - zero,
      interval,
      axisLabel: { formatter: (at) => (at === 0 ? "0" : power(at + zero)), hideOverlap: true },
      ...more,
    }),
  };
};

const placed = (points, scale) => points.map(([x, y]) => [x, scale.place(y), y]);

// The title of a vertical axis stands above it, where labels of any width leave room.
const UPRIGHT = { nameLocation: "end", nameGap: 12, nameTextStyle: { align: "left" } };

// A point is [x, y], or [x, place, y] on an axis of decades.
const plot = (xAxis, yAxis, series, legendRows = 1) => ({
  grid: { left: 12, right: 22, top: 36, bottom: 34 + 22 * legendRows, containLabel: true },
  legend: { bottom: 0, itemWidth: 26, itemGap: 8 },
  tooltip: tooltip(
    ({ seriesName, value }) => `${seriesName}\n${digits(value[0], 3)}: ${digits(value.at(-1), 7)}`,
  ),
  xAxis,
  yAxis,
  series,
});

const KINDS = {
  // On a linear scale a weak RLT bound would press all the other values into one dot.
  scale({ marks, minimising }) {
    const shown = marks.filter((mark) => mark.gap !== null);
    const gaps = decades(
      shown.map((mark) => mark.gap),
      "relative gap to the best point (logarithmic)",
      { inverse: minimising },
    );
    const names = (side, data) => ({
      type: "category",
      position: side,
      inverse: true,
      data,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: { color: COLOURS.objective, fontSize: 14, margin: 16, interval: 0 },
    });
    const bar = ({ name, role, gap }, row) => {
      const label = {
        show: role !== "objective",
        formatter: `gap ${digits(gap, 2)}`,
        position: "top",
        distance: 1,
        align: gaps.place(gap) > gaps.axis.max / 2 === minimising ? "left" : "right",
      };
      const ends = [{ value: [gaps.place(gap), row], label }, { value: [0, row], symbol: "none" }];
      return curve(name, ends, COLOURS[role], {
        symbolSize: 14,
        lineStyle: { width: 6, opacity: 0.45 },
      });
    };
    return {
      grid: { left: 12, right: 12, top: 8, bottom: 26, containLabel: true },
      xAxis: gaps.axis,
      yAxis: [
        names("left", shown.map((mark) => mark.name)),
        names("right", shown.map((mark) => mark.text)),
      ],
      series: shown.map(bar),
    };
  },

  line({ objective, rlt, sdp, best }) {
    const smooth = { showSymbol: false };
    return plot(
      axis("value", "position on the line (0.5 is the middle of the box)", { min: 0, max: 1 }),
      axis("value", "objective value", UPRIGHT),
      [
        curve("q", objective, COLOURS.objective, smooth),
        curve("SDP-RLT", sdp, COLOURS.sdp),
        curve("RLT", rlt, COLOURS.rlt, smooth),
        { type: "scatter", name: "best point", data: [best], color: COLOURS.objective, z: 5 },
      ],
    );
  },

  convergence({ curves }, width) {
    const backends = [...new Set(curves.map((c) => c.backend))];
    const colour = (backend) => PALETTE[backends.indexOf(backend) % PALETTE.length];
    const distances = decades(
      curves.flatMap((c) => c.points.map((p) => p[1])),
      "relative distance from the final bound",
      UPRIGHT,
    );
    return plot(
      axis("log", "seconds"),
      distances.axis,
      curves.map(({ backend, formulation, points }) =>
        curve(`${backend} (${formulation})`, placed(points, distances), colour(backend), {
          // Unseen, so that the legend shows the dashes, but there for the tooltip.
          itemStyle: { opacity: 0 },
          lineStyle: { type: DASHES[formulation] },
        })),
      Math.ceil(curves.length / Math.max(1, Math.floor(width / LEGEND_ENTRY))),
    );
  },

  closingGap({ points }) {
    const gaps = decades(points.map((p) => p[1]), "relative gap", UPRIGHT);
    const steps = placed(points, gaps);
    return plot(axis("value", "seconds", { min: 0 }), gaps.axis, [
      curve("gap", steps, COLOURS.search, { step: "end", showSymbol: false }),
      { type: "scatter", name: "gap", data: steps.slice(-1), color: COLOURS.search },
    ]);
  },

  deviation({ names, rows }) {
    const side = (more) => ({
      type: "category",
      data: names,
      axisTick: { show: false },
      axisLabel: { width: 64, overflow: "truncate", interval: Math.floor((names.length - 1) / 22) },
      ...more,
    });
    return {
      grid: { left: 8, right: 90, top: 8, bottom: 8, containLabel: true, show: true },
      tooltip: tooltip((p) => `${names[p.value[1]]}, ${names[p.value[0]]}: ${p.value[2]}`),
      xAxis: side({ axisLabel: { width: 64, overflow: "truncate" } }),
      yAxis: side({ inverse: true }),
      // On the unit box no entry exceeds 1/4, so all reports share one scale.
      visualMap: {
        min: -0.25,
        max: 0.25,
        precision: 2,
        text: ["0.25", "−0.25"],
        right: 10,
        top: "middle",
        itemHeight: 220,
        inRange: { color: ["#2166ac", "#f7f7f7", "#b2182b"] },
      },
      series: {
        type: "heatmap",
        progressive: 0,
        data: rows.flatMap((row, i) => row.map((value, j) => [j, i, value])),
      },
    };
  },
};

const resizer = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    if (contentRect.width > 0) echarts.getInstanceByDom(target).resize();
  }
});

const draw = (chart) => {
  if (echarts.getInstanceByDom(chart)) return;
  const option = KINDS[chart.dataset.kind](JSON.parse(chart.dataset.chart), chart.clientWidth);
  echarts.init(chart).setOption({ animation: false, ...option });
  resizer.observe(chart);
};

// A chart in a closed section has no size yet, and is drawn when the section opens.
for (const section of document.querySelectorAll(".instance")) {
  const drawIfOpen = () => section.open && section.querySelectorAll(".chart").forEach(draw);
  section.addEventListener("toggle", drawIfOpen);
  drawIfOpen();
}
