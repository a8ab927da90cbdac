import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Scene } from '../../scene/scene';
import type { Stride } from '../../scene/timeline';
import type { Player } from './player';

const ICONS = {
  first: 'M5 4.5v11M15 4.5 9 10l6 5.5',
  backIteration: 'M9.5 5 4.5 10l5 5M15.5 5l-5 5 5 5',
  back: 'M12.5 5l-5 5 5 5',
  play: 'M7 4.5v11l9-5.5z',
  pause: 'M6 5h2v10H6zM12 5h2v10h-2z',
  forward: 'M7.5 5l5 5-5 5',
  forwardIteration: 'M4.5 5l5 5-5 5M10.5 5l5 5-5 5',
  last: 'M15 4.5v11M5 4.5l6 5.5-6 5.5',
};

function go(scene: Scene, player: Player, stride: Stride, count: number): void {
  player.pause();
  scene.seek(scene.timeline?.move(scene.moment, stride, count) ?? 0);
}

/** Arrows step by event, and by iteration with Shift. Home and End jump; the space bar plays. */
export function handleKey(event: KeyboardEvent, scene: Scene, player: Player): void {
  const target = event.composedPath()[0] as Element;
  const hasOwnKeys = target.matches('input:not(.scrubber), select, textarea, .scroller');
  if (hasOwnKeys || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey)
    return;
  if (!scene.timeline) return;
  const stride = event.shiftKey ? 'iteration' : 'event';
  if (event.key === 'ArrowRight') go(scene, player, stride, 1);
  else if (event.key === 'ArrowLeft') go(scene, player, stride, -1);
  else if (event.key === 'Home') go(scene, player, 'event', -Infinity);
  else if (event.key === 'End') go(scene, player, 'event', Infinity);
  else if (event.key === ' ' && !target.matches('button, summary')) player.toggle();
  else return;
  event.preventDefault();
}

export function renderTransport(scene: Scene, player: Player): TemplateResult | typeof nothing {
  const { timeline, moment } = scene;
  if (!timeline) return nothing;
  const icon = (name: keyof typeof ICONS): TemplateResult =>
    html`<svg viewBox="0 0 20 20" aria-hidden="true"><path d=${ICONS[name]} /></svg>`;
  // A disabled button would drop the focus, and the arrow keys with it.
  const button = (
    name: keyof typeof ICONS,
    label: string,
    key: string,
    stride: Stride,
    count: number,
  ) =>
    html`<button
      aria-label=${label}
      title="${label} (${key})"
      aria-disabled=${moment === (count < 0 ? 0 : timeline.last)}
      @click=${() => go(scene, player, stride, count)}
    >${icon(name)}</button>`;
  const scrub = ({ target }: Event): void => {
    const to = (target as HTMLInputElement).valueAsNumber;
    player.pause();
    const snaps = scene.declaration.pace === 'iteration' && to < timeline.last;
    scene.seek(
      snaps && Math.abs(to - moment) > 1 ? timeline.momentOf(timeline.completedAt(to)) : to,
    );
  };
  const completed = timeline.completedAt(moment);
  const underWay = Math.min(
    timeline.iterations,
    completed + (moment > timeline.momentOf(completed) ? 1 : 0),
  );
  const place = `iteration ${underWay} of ${timeline.iterations}`;
  const action = player.playing ? 'Pause' : 'Play';

  return html`<div class="transport" role="group" aria-label="Step through the run">
    <div class="buttons">
      ${button('first', 'Back to the start', 'Home', 'event', -Infinity)}
      ${button('backIteration', 'Back one iteration', 'Shift ←', 'iteration', -1)}
      ${button('back', 'Back one step', '←', 'event', -1)}
      <button class="play" aria-label=${action} title="${action} (space)" @click=${() => player.toggle()}>
        ${icon(player.playing ? 'pause' : 'play')}
      </button>
      ${button('forward', 'Forward one step', '→', 'event', 1)}
      ${button('forwardIteration', 'Forward one iteration', 'Shift →', 'iteration', 1)}
      ${button('last', 'Forward to the end', 'End', 'event', Infinity)}
    </div>
    <input
      class="scrubber"
      type="range"
      max=${timeline.last}
      .style="--filled: ${moment / Math.max(1, timeline.last)}"
      aria-label="Position in the run"
      aria-valuetext=${place}
      .value=${live(String(moment))}
      @input=${scrub}
    />
    <span class="place">${place}</span>
  </div>`;
}
