// Runs first in a copy of a report. It opens each section as a reader would, and then replaces the
// page by one line for each script error and each chart.
(() => {
  const findings = [];
  addEventListener("error", (event) => findings.push(`error: ${event.message}`));
  addEventListener("unhandledrejection", (event) => findings.push(`error: ${event.reason}`));
  console.error = (...parts) => findings.push(`error: ${parts.join(" ")}`);

  // Axes and text are grey. The legend below and a heat map's colour scale are left out.
  const showsData = (chart) => {
    const canvas = chart.querySelector("canvas");
    if (!canvas) return false;
    const width = canvas.width - (chart.dataset.kind === "deviation" ? 90 : 0);
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, canvas.height * 0.7);
    let coloured = 0;
    for (let k = 0; k < data.length; k += 4) {
      const [red, green, blue, alpha] = data.subarray(k, k + 4);
      if (alpha > 100 && Math.max(red, green, blue) - Math.min(red, green, blue) > 60) coloured++;
    }
    return coloured > 50;
  };

  addEventListener("load", async () => {
    for (const section of document.querySelectorAll(".instance:not([open])")) {
      await new Promise((opened) => {
        section.addEventListener("toggle", opened);
        section.querySelector("summary").click();
      });
    }
    for (const chart of document.querySelectorAll(".chart")) {
      findings.push(`${showsData(chart) ? "drawn" : "blank"}: ${chart.dataset.kind}`);
    }
    const list = document.createElement("output");
    list.textContent = findings.join("\n");
    document.documentElement.replaceChildren(list);
  });
})();
