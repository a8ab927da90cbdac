import type { Scene } from '../../scene/scene';

/** Plays a figure: slowly enough to read at first, and faster as a long run goes on. */
export class Player {
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly currentScene: () => Scene | undefined,
    private readonly onChange: () => void,
  ) {}

  get playing(): boolean {
    return this.timer !== undefined;
  }

  toggle(): void {
    const scene = this.currentScene();
    if (this.playing || !scene?.timeline) return this.pause();
    if (scene.moment >= scene.timeline.last) scene.seek(0);
    this.timer = setTimeout(() => this.tick(0), 300);
    this.onChange();
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.onChange();
  }

  private tick(played: number): void {
    const scene = this.currentScene();
    if (!scene?.timeline) return this.pause();
    const { pace } = scene.declaration;
    const perSecond = pace === 'event' ? 1 + played / 12 : 3 + played / 2;
    const count = Math.ceil(perSecond / 30);
    const next = scene.timeline.move(scene.moment, pace, count);
    scene.seek(next);
    if (next >= scene.timeline.last) return this.pause();
    this.timer = setTimeout(() => this.tick(played + count), (1000 * count) / perSecond);
  }
}
