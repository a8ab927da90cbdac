import { messageOf } from '../../base/errors';
import type { Engine } from '../../engine/wasm/engine';
import type { Ambiguity, TableOptions } from '../../tables/types';
import type { Variable } from '../../tables/variables';
import { readFile } from './reader';
import {
  FIRST_RECIPE,
  SAMPLES,
  aboutRecipe,
  generateSample,
  loadSample,
  type Recipe,
} from './samples';

/** A user's file, and how it is to be read. */
export interface Upload {
  file: File;
  options: TableOptions;
  /** The reader stops asking once it has an answer, but the user may want to change it. */
  questions: Ambiguity[];
}

export interface LoadedTable {
  /** The name of a shipped set, `generated` or `own`. */
  source: string;
  title: string;
  about?: string;
  variables: Variable[];
  /** Each row's place in a user's file. */
  rowNumbers?: number[];
  notices: string[];
  upload?: Upload;
}

const topicOf = ({ choices }: Ambiguity): string => Object.keys(choices[0]?.options ?? {}).join();

/** Brings tables in. The one on show is replaced only by one that has been read whole. */
export class TableSource {
  table?: LoadedTable;
  /** The user's last table, to come back to after looking at another. */
  own?: LoadedTable;
  recipe = FIRST_RECIPE;
  reading?: { name: string; share?: number; abort: AbortController };
  /** With the upload, so that other options can be tried on it. */
  fault?: { message: string; upload?: Upload };

  constructor(
    private readonly engine: Engine,
    private readonly onTable: (table: LoadedTable, previous?: LoadedTable) => void,
    private readonly redraw: () => void,
    private readonly onProgress: () => void,
  ) {}

  pick(source: string): void {
    const sample = SAMPLES[source];
    if (source === 'generated') return this.generate(this.recipe);
    if (!sample) return this.own && this.accept(this.own);
    void this.take(sample.label, undefined, async () => ({
      source,
      title: sample.label,
      about: sample.about,
      variables: await loadSample(source),
      notices: [],
    }));
  }

  generate(recipe: Recipe): void {
    try {
      const variables = generateSample(this.engine, recipe);
      this.recipe = recipe;
      const about = aboutRecipe(recipe);
      this.accept({ source: 'generated', title: 'Generated data', about, variables, notices: [] });
    } catch (error) {
      this.fail(`No data were generated. ${messageOf(error)}`);
    }
  }

  open(file: File): void {
    this.read({ file, options: {}, questions: [] });
  }

  paste(text: string): void {
    this.open(new File([text], 'Pasted table'));
  }

  /** Reads a file again. An undefined value leaves that option to be detected. */
  reread(upload: Upload, changes: TableOptions): void {
    // Answers about one sheet say nothing of another.
    const kept =
      'sheet' in changes
        ? { options: {}, questions: upload.questions.filter((each) => topicOf(each) === 'sheet') }
        : upload;
    this.read({ ...upload, questions: kept.questions, options: { ...kept.options, ...changes } });
  }

  cancel(): void {
    this.reading?.abort.abort();
    this.reading = this.fault = undefined;
    this.redraw();
  }

  private read(upload: Upload): void {
    const { file, options } = upload;
    void this.take(file.name, upload, async (signal) => {
      const table = await readFile({ file, options }, signal, (share) => {
        if (this.reading) this.reading.share = share;
        this.onProgress();
      });
      const answered = upload.questions.filter(
        (each) => options[topicOf(each) as keyof TableOptions] !== undefined,
      );
      const open = table.ambiguities.filter(
        (each) => !answered.some((old) => topicOf(old) === topicOf(each)),
      );
      return {
        source: 'own',
        title: file.name,
        variables: table.variables,
        rowNumbers: table.rowNumbers,
        notices: table.notices.filter((notice) => !open.some(({ why }) => why === notice)),
        upload: { ...upload, questions: [...answered, ...open].sort(byTopic) },
      };
    });
  }

  private async take(
    name: string,
    upload: Upload | undefined,
    load: (signal: AbortSignal) => Promise<LoadedTable>,
  ): Promise<void> {
    this.cancel();
    const abort = new AbortController();
    this.reading = { name, abort };
    try {
      const table = await load(abort.signal);
      if (!abort.signal.aborted) this.accept(table);
    } catch (error) {
      if (!abort.signal.aborted) this.fail(`“${name}” was not read. ${messageOf(error)}`, upload);
    }
  }

  private accept(table: LoadedTable): void {
    const previous = this.table;
    this.cancel();
    this.table = table;
    if (table.upload) this.own = table;
    this.onTable(table, previous);
  }

  private fail(message: string, upload?: Upload): void {
    this.cancel();
    this.fault = { message, upload };
  }
}

/** A fixed order, so that a question stays where it is when it is answered. */
function byTopic(a: Ambiguity, b: Ambiguity): number {
  const order = [
    'sheet',
    'encoding',
    'separator',
    'header',
    'keepIndex',
    'decimal',
    'strays',
    'keepNA',
  ];
  return order.indexOf(topicOf(a)) - order.indexOf(topicOf(b));
}
