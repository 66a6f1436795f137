// Draws each section of class "plots" from the JSON inside it. The plots of a section zoom together.
"use strict";
(() => {
  const PALETTE = [
    "#1763b8", "#d9730d", "#1a8a5a", "#8e4fb5", "#c0362c", "#0d9aa8",
    "#8a6d1d", "#e066b0", "#6b7785", "#8fb51f", "#6aaef0", "#4a2410",
  ];
  const [INK, MUTED, GRID, LIMIT] = ["#1b2430", "#5b6675", "#e9edf1", "#c0362c"];
  const FONT = "system-ui, sans-serif";
  const PRINT_WIDTH = 680;
  const LONGEST_TICK = 8;
  const DENSE_POINTS = 1000;

  const add = (parent, tag, properties = {}) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));

  // The same in every locale, unlike uPlot's own.
  function format(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    const plain = size === 0 || (size >= 1e-4 && size < 1e7);
    return plain ? String(rounded) : rounded.toExponential().replace("+", "");
  }

  const tickLabels = (_, ticks) => ticks.map((tick) => (tick == null ? "" : format(tick, 12)));

  function series({ lines, firstColour }) {
    const held = uPlot.paths.stepped({ align: 1 });
    let coloured = firstColour;
    const colour = () => PALETTE[coloured++ % PALETTE.length];
    const styles = {
      LINE: () => ({ stroke: colour(), width: 1.5 }),
      STEPS: () => ({ stroke: colour(), width: 1.25, paths: held }),
      REFERENCE: () => ({ stroke: INK, width: 1.25, dash: [6, 4], paths: held }),
      TRUTH: () => ({ stroke: INK, width: 1.5, dash: [6, 4] }),
      BOUND: () => ({ stroke: LIMIT, width: 2, class: "bound" }),
      FAINT: () => ({ stroke: "#b3c0cf", width: 1 }),
    };
    return lines.map((line) => ({
      label: line.label,
      points: { show: line.x.length === 1 },
      value: (_, value) => (value == null ? "" : format(value, 7)),
      ...styles[line.style](),
      // Thick lines smear a dense signal, and are much slower to draw.
      ...(line.x.length > DENSE_POINTS && { width: 1 }),
    }));
  }

  // A limit far from the signal would flatten it, so only near ones widen the range.
  function range(plot, min, max, allShown) {
    const levels = plot.levels.map((level) => level.y);
    if (plot.logarithmic) {
      return uPlot.rangeLog(Math.min(min ?? 1, ...levels), Math.max(max ?? 1, ...levels) * 1.5, 10, true);
    }
    if (min == null) return [0, 1];
    if (allShown && plot.window.length) [min, max] = [Math.max(min, plot.window[0]), Math.min(max, plot.window[1])];
    const size = Math.max(Math.abs(min), Math.abs(max));
    const span = max - min > 1e-9 * size ? max - min : size / 10 || 1;
    const near = levels.filter((y) => y >= min - span && y <= max + span);
    return [Math.min(min, ...near) - 0.08 * span, Math.max(max, ...near) + 0.08 * span];
  }

  function drawGuides(chart, levels, marks, labelMarks) {
    const { ctx, bbox } = chart;
    const ratio = uPlot.pxRatio;
    const [right, bottom, gap] = [bbox.left + bbox.width, bbox.top + bbox.height, 4 * ratio];
    const rule = (colour, ...ends) => {
      ctx.strokeStyle = ctx.fillStyle = colour;
      ctx.beginPath();
      ctx.moveTo(ends[0], ends[1]);
      ctx.lineTo(ends[2], ends[3]);
      ctx.stroke();
    };
    ctx.save();
    ctx.font = `${11 * ratio}px ${FONT}`;
    ctx.lineWidth = ratio;
    ctx.setLineDash([3 * ratio, 3 * ratio]);
    ctx.textBaseline = "bottom";
    for (const level of levels) {
      const y = chart.valToPos(level.y, "y", true);
      if (y >= bbox.top && y <= bottom) rule(LIMIT, bbox.left, y, right, y);
    }
    ctx.textAlign = "left";
    let taken = -Infinity;
    for (const mark of marks) {
      const x = chart.valToPos(mark.x, "x", true);
      if (x < bbox.left || x > right) continue;
      rule(MUTED, x, bbox.top, x, bottom);
      const width = ctx.measureText(mark.label).width;
      const start = Math.max(0, Math.min(x, right - width));
      if (labelMarks && mark.label && start > taken) {
        ctx.fillText(mark.label, start, bbox.top - gap / 2);
        taken = start + width + 2 * gap;
      }
    }
    ctx.restore();
  }

  // Ticks too long for the margin, as on 1.0000005, are written relative to the shortest of them.
  function yLabels(_, ticks) {
    const labels = tickLabels(_, ticks);
    if (labels.every((label) => label.length <= LONGEST_TICK)) return labels;
    const base = labels.reduce((a, b) => (b && (!a || b.length < a.length) ? b : a));
    return ticks.map((tick, index) => {
      if (tick == null || labels[index] === base) return labels[index];
      return (tick > base ? "+" : "") + format(tick - base, 3);
    });
  }

  function axis(extra) {
    return {
      stroke: MUTED,
      font: `12px ${FONT}`,
      grid: { stroke: GRID, width: 1, filter: extra.filter ?? ((_, ticks) => ticks) },
      ticks: { show: false },
      values: tickLabels,
      ...extra,
    };
  }

  function caption(figure, plot) {
    const line = add(figure, "figcaption");
    add(line, "b", { textContent: plot.title });
    if (plot.unit) add(line, "span", { textContent: `[${plot.unit}]` });
    const levels = plot.levels.map((level) => level.label).join(", ");
    if (levels) add(line, "span", { textContent: levels }).style.color = LIMIT;
    return line;
  }

  function drawPlot(section, group, plot, view) {
    const figure = add(section, "figure");
    const heading = caption(figure, plot);
    const labelMarks = plot === group.plots[0] && group.marks.length > 0;
    const drawable = (y) => (plot.logarithmic && y <= 0 ? null : y);
    const decades = (_, ticks) => ticks.map((y) => (/^[0.]*10*(e|$)/.test(format(y, 3)) ? y : null));
    const options = {
      width: section.clientWidth || PRINT_WIDTH,
      height: plot.tall ? 240 : 140,
      padding: [labelMarks ? 20 : 8, 14, 0, 0],
      scales: {
        x: { time: false, distr: group.logarithmic ? 3 : 1, range: (_, min, max) => view.range ?? [min, max] },
        y: {
          distr: plot.logarithmic ? 3 : 1,
          range: (chart, min, max) => range(plot, min, max, chart.series.every((line) => line.show)),
        },
      },
      axes: [
        axis({ size: 26, space: 70, ...(group.logarithmic && { filter: decades }) }),
        axis({ size: 66, space: 24, ...(plot.logarithmic ? { filter: decades } : { values: yLabels }) }),
      ],
      series: [{ value: (_, x) => (x == null ? "" : `${format(x, 9)} ${group.unit}`) }, ...series(plot)],
      legend: {
        mount: (_, legend) => heading.append(legend),
        markers: { dash: (chart, index) => (chart.series[index].dash ? "dashed" : "solid") },
      },
      cursor: {
        y: false,
        drag: { setScale: false, dist: 4 },
        sync: { key: view.key, filters: { pub: (type) => type === "mousemove" || type === "mouseleave" } },
        bind: { dblclick: () => () => view.show(view.whole) },
      },
      hooks: {
        draw: [(chart) => drawGuides(chart, plot.levels, group.marks, labelMarks)],
        setSelect: [
          (chart) => {
            const { left, width } = chart.select;
            if (width > 0) view.show([left, left + width].map((x) => chart.posToVal(x, "x")));
          },
        ],
      },
    };
    return new uPlot(options, uPlot.join(plot.lines.map((line) => [line.x, line.y.map(drawable)])), figure);
  }

  function wholeRange(group) {
    const xs = group.plots.flatMap((plot) => plot.lines.map((line) => line.x)).filter((x) => x.length);
    const [min, max] = [Math.min(...xs.map((x) => x[0])), Math.max(...xs.map((x) => x.at(-1)))];
    return max > min ? [min, max] : [min, min + 1];
  }

  function drawGroup(section, index) {
    const group = JSON.parse(section.querySelector("script").textContent);
    const toolbar = add(section, "div", { className: "toolbar" });
    add(toolbar, "span", { textContent: "Drag across a plot to zoom" });
    const reset = add(toolbar, "button", { textContent: "Reset zoom", disabled: true });
    const whole = wholeRange(group);
    const view = { key: `group-${index}`, whole, range: whole };
    const charts = group.plots.map((plot) => drawPlot(section, group, plot, view));
    const unit = group.unit ? ` [${group.unit}]` : "";
    add(section, "div", { className: "axis-label", textContent: group.label + unit });

    view.show = (shown) => {
      view.range = shown;
      reset.disabled = shown === whole;
      for (const chart of charts) {
        chart.setSelect({ left: 0, width: 0 }, false);
        chart.setScale("x", { min: shown[0], max: shown[1] });
      }
    };
    reset.onclick = () => view.show(whole);

    const resize = (width) => {
      for (const chart of charts) {
        if (width > 0 && chart.width !== width) chart.setSize({ width, height: chart.height });
      }
    };
    addEventListener("resize", () => resize(section.clientWidth));
    section.closest("details")?.addEventListener("toggle", () => resize(section.clientWidth));
    addEventListener("beforeprint", () => resize(PRINT_WIDTH));
    addEventListener("afterprint", () => resize(section.clientWidth));
    resize(section.clientWidth);
    return charts;
  }

  window.charts = [...document.querySelectorAll(".plots")].map(drawGroup);
  addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((part) => (part.open = true)));
})();
