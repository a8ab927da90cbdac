// What axe cannot see in SVG. Both functions run in a page that audit.mjs has visited.

/** Text below 4.5:1, and lines and points below 3:1, against the paper and the deepest contour band. */
export function plotContrastFaults() {
  const pixel = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  const known = new Map();
  /** The luminance of `[colour, opacity]` layers, painted in order. */
  function luminance(layers) {
    const key = String(layers);
    if (known.has(key)) return known.get(key);
    for (const [colour, opacity] of layers) {
      Object.assign(pixel, { fillStyle: colour, globalAlpha: opacity });
      pixel.fillRect(0, 0, 1, 1);
    }
    const [red, green, blue] = [...pixel.getImageData(0, 0, 1, 1).data].map((byte) =>
      byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
    );
    return known.set(key, 0.2126 * red + 0.7152 * green + 0.0722 * blue).get(key);
  }
  function contrast(ground, paint) {
    const [a, b] = [luminance(ground) + 0.05, luminance([...ground, paint]) + 0.05];
    return Math.max(a / b, b / a);
  }
  const opacityOf = (element) =>
    element.matches('.plot')
      ? 1
      : getComputedStyle(element).opacity * opacityOf(element.parentElement);

  // Halos, grid lines, pointers to labels and the ghost of what is to come are faint on purpose.
  const FAINT = '.casing, .dot.faded, [style*="--rule)"], .leader, .future';
  const MARKS = `text, :is(.line, .dots, .dot, .knob, .star):not(${FAINT})`;
  const faults = new Set();
  for (const plot of globalThis.everyElement().filter((each) => each.matches('svg.plot'))) {
    const probe = plot.appendChild(document.createElementNS(plot.namespaceURI, 'g'));
    probe.style.fill = 'var(--paper)';
    const paper = [[getComputedStyle(probe).fill, 1]];
    probe.remove();
    const bands = [...plot.querySelectorAll('.band')].map((band) => getComputedStyle(band).fill);
    const banded = bands.filter((fill) => fill !== 'none').map((fill) => [[fill, 1]]);

    for (const mark of plot.querySelectorAll(MARKS)) {
      const { fill, stroke, strokeOpacity } = getComputedStyle(mark);
      const isText = mark.localName === 'text';
      const opacity = opacityOf(mark);
      const halo = isText && stroke !== 'none' ? [[stroke, strokeOpacity * opacity]] : [];
      const grounds = mark.closest('.axes') ? [paper] : [paper, ...banded];
      const paints = [fill, stroke].filter((paint) => paint !== 'none');
      const ratioOn = (ground) =>
        Math.max(...paints.map((paint) => contrast([...ground, ...halo], [paint, opacity])));
      const ratio = Math.min(...grounds.map(ratioOn));
      const view = plot.closest('[data-view]')?.dataset.view;
      if (ratio < (isText ? 4.5 : 3))
        faults.add(`${view}: "${mark.classList}" in ${paints[0]} has ${ratio.toFixed(2)}:1`);
    }
  }
  return [...faults];
}

/** The plots in which two runs' lines differ in colour, but have the same dashes and no label. */
export function toldApartByColourAlone() {
  const faults = [];
  for (const panel of globalThis.everyElement().filter((each) => each.matches('.panel'))) {
    const root = panel.getRootNode();
    const colourOf = (element) => getComputedStyle(element).color;
    const labelled = [...panel.querySelectorAll('text.label')].map(colourOf);
    const lines = [...panel.querySelectorAll('.plot .line:not(.casing, .future)')];
    lines.sort((a, b) => a.getTotalLength() - b.getTotalLength());
    const dashes = [...root.querySelectorAll('.runs .key')]
      .map(colourOf)
      .filter((colour) => !labelled.includes(colour))
      .map((colour) => lines.findLast((line) => colourOf(line) === colour))
      .flatMap((line) => (line ? getComputedStyle(line).strokeDasharray : []));
    if (new Set(dashes).size < dashes.length) faults.push(`${root.host.id}: ${panel.dataset.view}`);
  }
  return faults;
}
