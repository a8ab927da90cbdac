import { nothing, svg, type TemplateResult } from 'lit';
import { digitsToTell, num, powerOfTen } from '../text/numbers';
import { richSvg } from '../text/rich';
import { extent, type Axis, type Frame, type Scale, type Tick } from './frame';

function logTicks(scale: Scale, room: number): Tick[] {
  const [low, high] = extent(scale.domain().map(Math.log10));
  const stride =
    [1, 2, 3, 4, 5, 10, 20, 50, 100].find((each) => (high - low) / each <= room) ?? 200;
  const isPlain = low > -3.5 && high < 4.5;
  const multiples = high - low < 1.6 ? [1, 2, 5] : [1];
  const ticks: Tick[] = [];
  for (let power = Math.floor(low / stride) * stride; power <= high + 1e-9; power += stride) {
    for (const multiple of multiples) {
      const value = multiple * 10 ** power;
      if (Math.log10(value) < low - 1e-9 || Math.log10(value) > high + 1e-9) continue;
      ticks.push({ value, label: isPlain || multiple > 1 ? num(value) : powerOfTen(power) });
    }
  }
  return ticks;
}

function ticksOf(scale: Scale, axis: Axis, room: number): Tick[] {
  if (axis.ticks) return axis.ticks;
  if (axis.log) return logTicks(scale, room);
  const values = scale.ticks(room).filter((value) => !axis.whole || Number.isInteger(value));
  const digits = digitsToTell(values.at(-2) ?? 0, values.at(-1) ?? 0) + 1;
  return values.map((value) => ({ value, label: num(value, digits) }));
}

/** Long labels, such as 1.2×10⁻⁷, need fewer ticks than short ones. */
function ticksAcross({ x, options, left, right }: Frame): Tick[] {
  const ticks = ticksOf(x, options.x, Math.max(2, (right - left) / (options.x.log ? 50 : 75)));
  if (options.x.ticks || options.x.log) return ticks;
  const needed = ticks.length * Math.max(...ticks.map(({ label }) => 9 * label.length));
  return needed > right - left ? ticks.filter((_, i) => i % 2 === 0) : ticks;
}

/** Ticks and labels, with faint rules across the frame if `grid` is set. */
export function axes(frame: Frame, grid: boolean): TemplateResult {
  const { left, right, top, bottom, options } = frame;
  const across = ticksAcross(frame);
  const up = ticksOf(frame.y, options.y, Math.max(2, (bottom - top) / 48));
  return svg`<g class="axes" aria-hidden="true">
    ${up.map(
      ({ value, label }) => svg`<g transform="translate(${left} ${frame.y(value)})">
        <line class=${grid ? 'rule' : 'tick'} x2=${grid ? right - left : -4} />
        <text x="-7" y="4" text-anchor="end">${richSvg(label)}</text>
      </g>`,
    )}
    ${across.map(
      ({ value, label }) => svg`<g transform="translate(${frame.x(value)} ${bottom})">
        <line class="tick" y2="4" />
        <text y="17" text-anchor=${frame.x(value) > frame.width - 4 * label.length ? 'end' : 'middle'}>${richSvg(label)}</text>
      </g>`,
    )}
    ${grid ? svg`<line class="tick" x1=${left} x2=${right} y1=${bottom} y2=${bottom} />` : nothing}
    <text class="axis-label" x=${(left + right) / 2} y=${bottom + 34} text-anchor="middle">${richSvg(options.x.label ?? '')}</text>
    <text class="axis-label" transform="translate(11 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${richSvg(options.y.label ?? '')}</text>
  </g>`;
}
