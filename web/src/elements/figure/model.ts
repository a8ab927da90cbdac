import { loadAsset } from '../../base/dom/assets';
import { endOfDrag } from '../../base/dom/pointer';
import { messageOf } from '../../base/errors';
import { withValue } from '../../base/paths';
import { connect, type Client } from '../../engine/client';
import type { Spec } from '../../engine/types/api';
import { sceneOf, planFigure, timelineOf, type FigureRuns } from '../../scene/build-scene';
import { generate, type FigureData, type SetSelection } from '../../scene/data';
import type { Declaration } from '../../scene/declaration';
import type { fromSet } from '../../scene/from-set';
import type { PanelOptions } from '../../scene/panel';
import { fullPath } from '../../scene/paths';
import { Recorder } from '../../scene/recorder';
import type { Scene } from '../../scene/scene';
import type { Trace } from '../../scene/trace';
import type { DataSet } from '../../tables/data-set';
import { views } from '../../views';

/** A figure without its looks: the declaration, the runs that it asks for and the moment shown. */
export class FigureModel {
  /** Why the current declaration cannot be run. */
  error?: string;
  /** The moment asked for, which may lie beyond the end of the runs. */
  at: number | 'end';
  private figureRuns?: FigureRuns;
  private data?: { key: string; design: FigureData };
  private recorder: Recorder;
  private refreshDue = false;

  constructor(
    private client: Client,
    public declaration: Declaration,
    private readonly onChange: () => void,
  ) {
    this.at = declaration.at;
    this.recorder = new Recorder(client);
    this.refreshSoon();
  }

  get busy(): boolean {
    return this.refreshDue || this.recorder.busy;
  }

  set(path: string, value: unknown): void {
    this.replace(withValue(this.declaration, fullPath(path), value));
  }

  replace(declaration: Declaration): void {
    this.declaration = declaration;
    this.refreshSoon();
    this.onChange();
  }

  /** At the last moment the figure stays at the end, however long the next run is. */
  seek(moment: number): void {
    const last = (this.figureRuns && timelineOf(this.figureRuns)?.last) ?? 0;
    this.at = moment >= last ? 'end' : Math.max(0, moment);
    this.onChange();
  }

  stop(): void {
    this.recorder.cancel();
  }

  scene(): Scene | undefined {
    if (!this.figureRuns) return undefined;
    return sceneOf(this.figureRuns, this.at, {
      client: this.client,
      declaration: this.declaration,
      set: (path, value) => this.set(path, value),
      seek: (to) => this.seek(to),
    });
  }

  /** Waits for the rest of the current task, so several changes made together run once. */
  private refreshSoon(): void {
    if (this.refreshDue) return;
    this.refreshDue = true;
    Promise.resolve()
      .then(() => this.refresh())
      .catch((error: unknown) => {
        this.refreshDue = false;
        this.recorder.cancel();
        this.fail(messageOf(error));
      });
  }

  private async loadSet(selection: SetSelection): Promise<FigureData> {
    const [read, set] = await Promise.all([
      loadAsset<typeof fromSet>('from-set'),
      loadAsset<DataSet>(`data/${selection.set}`),
    ]);
    return read(this.client.engine, set, selection);
  }

  private async refresh(): Promise<void> {
    const selection = this.declaration.data;
    const dataKey = JSON.stringify(selection);
    if (selection && this.data?.key !== dataKey) {
      const design =
        'generate' in selection
          ? generate(this.client.engine, selection.generate)
          : await this.loadSet(selection);
      this.data = { key: dataKey, design };
      return this.refresh(); // the declaration may have changed in the meantime
    }
    this.refreshDue = false;

    const design = selection && this.data?.design;
    const plan = planFigure(this.client.engine, this.declaration, design, this.figureRuns);
    const drag = endOfDrag();
    this.recorder.request({
      runs: plan.planned,
      mayHurry: true,
      mayOutline: drag !== undefined && this.needsOnlyOutline(plan.spec),
      fail: (message) => this.fail(message),
      show: (traces) => {
        const runs = plan.planned.map((run, i) => ({ ...run, trace: traces[i] as Trace }));
        this.figureRuns = { ...plan, runs };
        this.error = undefined;
        if (traces.some((trace) => trace.isOutline)) void drag?.then(() => this.refreshSoon());
        this.onChange();
      },
    });
  }

  private needsOnlyOutline({ problem }: Spec): boolean {
    const isPlain = ({ view }: PanelOptions): boolean => Boolean(views[view]?.outlineSuffices);
    return this.at === 'end' && !('X' in problem) && this.declaration.views.every(isPlain);
  }

  private fail(message: string): void {
    if (this.client.name !== 'engine') return this.moveToWholeCore();
    this.error = message;
    this.onChange();
  }

  /** What the smaller engine refuses may be a method that it lacks, so it never has the last word. */
  private moveToWholeCore(): void {
    this.refreshDue = true;
    connect()
      .finally(() => (this.refreshDue = false))
      .then((client) => {
        this.recorder.cancel();
        this.client = client;
        this.recorder = new Recorder(client);
        if (this.figureRuns) this.figureRuns.problemKey = ''; // its facts list too few methods
        this.refreshSoon();
      })
      .catch((error: unknown) => {
        this.error = messageOf(error);
        this.onChange();
      });
  }
}
