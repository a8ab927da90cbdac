// The answers to the core's `catalogue` and `facts` queries.

export interface Option {
  name: string;
  /** May hold `$...$` maths. */
  label: string;
  type: 'number' | 'integer' | 'boolean' | 'choice' | 'step' | 'data';
  range?: string;
  choices?: string[];
  default?: number | boolean | string;
  /** Takes the place of `default` in a method's textbook form. */
  textbookDefault?: number | boolean | string;
  slider?: { min: number; max: number; log: boolean };
  /** For a `step` option: the defaults that this method gives to options of its rule. */
  ruleDefaults?: Record<string, number>;
  textbookRuleDefaults?: Record<string, number>;
}

/** A safeguard or acceleration that a method has by default, and not in its textbook form. */
export interface Heuristic {
  name: string;
  label: string;
  description: string;
}

export interface Entry {
  name: string;
  label: string;
  options: Option[];
}

export interface Catalogue {
  problems: (Entry & { key: string })[];
  methods: (Entry & { family: string; summary: string; needs: string; heuristics: Heuristic[] })[];
  steps: (Entry & { summary: string })[];
  stop: Option[];
  derivatives?: Option[];
}

/** What theory knows about a problem. */
export interface Facts {
  dimension: number;
  /** The methods that fit it. */
  methods: string[];
  minimizer?: number[];
  minimum?: number;
  m?: number;
  L?: number;
  lambdaMax?: number;
  [fact: string]: unknown;
}
