// The exercises of a page as one assignment: for a course system, and for the results file.

import { loadAsset } from '../../base/dom/assets';
import { parsed } from '../../base/dom/lazy-start';
import { checked } from '../../base/schema';
import { parseNumber } from '../../base/text/numbers';
import type { Assignment, DescentExercise } from '../../elements/exercise/element';
import { hash } from '../../elements/exercise/language/random';
import { revisionsOf } from '../../elements/exercise/revisions';
import type { WorkRecord } from '../../elements/exercise/work-record';
import { isOnSite } from '../../elements/host/host-page';
import { AssignmentAttempt } from './assignment-attempt';
import type { Course } from './course';
import type { Placement } from './exercise-record';
import { pointsSchema } from './points';
import type { ResultsOpener } from './results-dialog';
import { Splice, activityIdOf } from './splice';

/** Work that belongs to no named assignment is practice, or goes by the link that holds it. */
function unnamedScope(): string {
  if (isOnSite()) return 'practice';
  return location.hash.startsWith('#v1') ? `link ${hash(location.hash).toString(36)}` : 'embedded';
}

/** Throws an `Error` for a bad declaration or attribute. */
function placementOf(element: DescentExercise): Placement {
  const revisions = revisionsOf(element.declaredJson());
  const assignment = element.getAttribute('assignment');
  return {
    revisions,
    label: element.label ?? revisions[0].exercise.id,
    points: checked(pointsSchema, parseNumber(element.getAttribute('points') ?? '1'), 'points'),
    scope: assignment ? `assignment ${assignment}` : unnamedScope(),
    seed: element.seed ?? null,
    inherits: !assignment,
  };
}

class PageAssignment implements Assignment {
  private readonly elements = new Set<DescentExercise>();
  private placements = new Map<DescentExercise, Placement>();
  /** An element that is taken off the page and put back keeps its work. */
  private readonly lastPlacements = new WeakMap<DescentExercise, Placement>();
  private attempt?: AssignmentAttempt;
  private activity?: string;
  private isGatheringDue = false;

  constructor() {
    const refresh = (): void => this.attempt?.records.forEach((record) => record.refresh());
    // A page that the Back button revives has heard nothing of the other tabs.
    for (const type of ['storage', 'pageshow']) addEventListener(type, refresh);
  }

  add(element: DescentExercise): void {
    this.elements.add(element);
    if (this.isGatheringDue) return;
    // A score must not be worked out from the first few exercises alone.
    this.isGatheringDue = true;
    void parsed().then(() => this.gather());
  }

  async recordOf(element: DescentExercise): Promise<WorkRecord> {
    await parsed();
    if (this.isGatheringDue || !this.placements.has(element)) this.gather();
    const placement = this.placements.get(element) ?? placementOf(element);
    const record = this.attempt?.records.find((each) => each.placement === placement);
    if (!record) throw new Error('The exercise is not on the page.');
    return record;
  }

  async offerResults(from: DescentExercise): Promise<void> {
    const open = await loadAsset<ResultsOpener>('results-dialog');
    this.gather();
    const { records = [], student } = this.attempt ?? {};
    open({ ...this.identity(), records, student }, from.getAttribute('theme'));
  }

  /** A page that holds several assignments has one grade, as an assignment of its own. */
  private identity(): { id?: string; title: string } {
    const elements = [...this.placements.keys()];
    const ids = [...new Set(elements.map((element) => element.getAttribute('assignment')))];
    if (ids.length > 1) return { id: hash(ids.sort()).toString(36), title: document.title };
    const title = elements[0]?.getAttribute('assignment-title') ?? document.title;
    return { id: ids[0] || undefined, title };
  }

  private gather(): void {
    this.isGatheringDue = false;
    const earlier = this.placements;
    this.placements = new Map();
    for (const element of this.elements) {
      const kept = this.lastPlacements.get(element);
      try {
        const isCurrent = kept && kept.seed === (element.seed ?? null);
        if (!element.isConnected) this.elements.delete(element);
        else this.placements.set(element, isCurrent ? kept : placementOf(element));
      } catch {
        continue; // the element reports it
      }
    }
    if (this.placements.size === 0) return;
    for (const [element, placement] of this.placements) this.lastPlacements.set(element, placement);
    const activity = activityIdOf(this.identity().id);
    const isAllNew = ![...this.placements.keys()].some((element) => earlier.has(element));
    if (isAllNew && activity !== this.activity) {
      this.activity = activity;
      this.attempt?.close();
      // A SCORM package brings a course of its own.
      const scorm = globalThis.descentAssets?.scorm as Course | undefined;
      this.attempt = new AssignmentAttempt(scorm ?? new Splice(activity));
    }
    this.attempt?.place([...this.placements.values()]);
  }
}

export const pageAssignment = new PageAssignment();
