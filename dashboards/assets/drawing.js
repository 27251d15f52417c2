// The shaft and its diagrams, and their values under the pointer.
(() => {
  const make = (className) => Object.assign(document.createElement("div"), { className, hidden: true });
  const [crosshair, box] = [make("crosshair"), make("readings")];
  const parsed = new WeakMap();

  // The server escapes all text in the picture.
  function pictured(svg, id) {
    crosshair.hidden = box.hidden = true;
    document.getElementById(id).innerHTML = svg ?? "";
  }

  document.addEventListener("pointermove", ({ target, clientX, clientY }) => {
    const svg = target.closest?.(".diagrams > svg");
    crosshair.hidden = box.hidden = !svg;
    if (!svg) return;
    if (!box.isConnected) document.body.append(crosshair, box);
    if (!parsed.has(svg)) parsed.set(svg, JSON.parse(svg.dataset.readings));
    const { places, rows } = parsed.get(svg);
    const frame = svg.getBoundingClientRect();
    const zoom = frame.width / svg.viewBox.baseVal.width;
    const x = (clientX - frame.left) / zoom;
    // Where a curve jumps its place stands twice, and the side that the pointer is on is the one to read.
    const gap = (index) => Math.abs(places[index] - x) + (places[index] < x ? -index : index) * 1e-9;
    const at = places.reduce((best, _, index) => (gap(index) < gap(best) ? index : best), 0);
    const said = (value) => window.dashAgGridFunctions.figure(value) || "–";
    // Over a panel, all its curves; over the shaft, the first curve of each.
    const panel = Math.max(...rows.map(([, , top]) => top).filter((top) => top <= (clientY - frame.top) / zoom), 0);
    const wanted = rows.filter(([, , top], index) => !index || (panel ? top === panel : top !== rows[index - 1][2]));
    box.textContent = wanted.map(([name, unit, , values]) => `${name}: ${said(values[at])} ${unit}`).join("\n");
    const seen = svg.closest(".drawing, .scroll").getBoundingClientRect();
    const [top, bottom] = [Math.max(frame.top, seen.top), Math.min(frame.bottom, seen.bottom)];
    crosshair.style.cssText = `left: ${frame.left + places[at] * zoom}px; top: ${top}px; height: ${bottom - top}px`;
    const left = clientX + box.offsetWidth + 30 < window.innerWidth ? clientX + 16 : clientX - box.offsetWidth - 16;
    box.style.cssText = `left: ${left}px; top: ${Math.min(clientY, window.innerHeight - box.offsetHeight - 8)}px`;
  });

  window.dash_clientside.shaft.pictured = pictured;
})();
