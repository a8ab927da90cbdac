// The four models: what each minimizes, what solves it, and what other libraries call its λ.

export interface Fitted {
  lambda: number;
  rows: number;
  standardize: boolean;
}

interface Model {
  label: string;
  about: string;
  classifies: boolean;
  /** Markup. */
  objective: string;
  /** The method that gives its path, and its fit at one λ. */
  path: string;
  /** The methods to compare. The first three race until others are chosen. */
  solvers: string[];
  /** For each library, the rule in markup and the call that gives the same weights. */
  sklearn(fit: Fitted): [rule: string, call: string];
  glmnet(fit: Fitted): [rule: string, call?: string];
}

/** Enough digits to repeat the fit, in a form that Python and R read. */
const code = (value: number): string =>
  value === Infinity ? 'float("inf")' : String(Number(value.toPrecision(7)));

const python = ({ standardize }: Fitted, estimator: string): string =>
  standardize ? `make_pipeline(StandardScaler(), ${estimator})` : estimator;

const r = ({ standardize }: Fitted, options: string): string =>
  `glmnet(X, y, ${options}${standardize ? '' : ', standardize = FALSE'})`;

const inverse = ({ rows, lambda }: Fitted): string => code(1 / (2 * rows * lambda));

const SQUARES = '$(1/n) Σ (y_i - w^Tx_i - b)^2$';
const MARGIN = 'with the margin $m_i = ±(w^Tx_i + b)$';

export const MODELS = {
  ridge: {
    label: 'Ridge',
    about: 'Predicts a number from all columns.',
    classifies: false,
    objective: `${SQUARES} $+ λ‖w‖^2$`,
    path: 'ridge-path',
    solvers: [
      'conjugate-gradient',
      'gradient-descent',
      'coordinate-descent',
      'l-bfgs',
      'nesterov',
      'sgd',
    ],
    sklearn: (fit) => ['alpha = $nλ$', python(fit, `Ridge(alpha=${code(fit.rows * fit.lambda)})`)],
    glmnet: (fit) => [
      'lambda = $λ$ times the spread of $y$',
      r(fit, `alpha = 0, lambda = ${code(fit.lambda)} * sqrt(mean((y - mean(y))^2))`),
    ],
  },
  lasso: {
    label: 'Lasso',
    about: 'Predicts a number from few columns.',
    classifies: false,
    objective: `${SQUARES} $+ λ‖w‖_1$`,
    path: 'lasso-path',
    solvers: ['coordinate-descent', 'fista', 'admm', 'ista', 'subgradient'],
    sklearn: (fit) => ['alpha = $λ/2$', python(fit, `Lasso(alpha=${code(fit.lambda / 2)})`)],
    glmnet: (fit) => ['lambda = $λ/2$', r(fit, `alpha = 1, lambda = ${code(fit.lambda / 2)}`)],
  },
  logistic: {
    label: 'Logistic',
    about: 'Predicts the probability of a class.',
    classifies: true,
    objective: `$(1/n) Σ log(1 + exp(-m_i))$ $+ λ‖w‖^2$, ${MARGIN}`,
    path: 'classifier-path',
    solvers: [
      'newton-cg',
      'l-bfgs',
      'gradient-descent',
      'majorize-minimize',
      'coordinate-descent',
      'sgd',
    ],
    sklearn: (fit) => ['C = $1/(2nλ)$', python(fit, `LogisticRegression(C=${inverse(fit)})`)],
    glmnet: (fit) => [
      'lambda = $2λ$',
      r(fit, `family = "binomial", alpha = 0, lambda = ${code(2 * fit.lambda)}`),
    ],
  },
  hinge: {
    label: 'Hinge',
    about: 'Parts two classes by a wide margin (SVM).',
    classifies: true,
    objective: `$(1/n) Σ max(0, 1 - m_i)$ $+ λ‖w‖^2$, ${MARGIN}`,
    path: 'classifier-path',
    solvers: ['subgradient', 'stochastic-subgradient'],
    sklearn: (fit) => ['C = $1/(2nλ)$', python(fit, `SVC(kernel="linear", C=${inverse(fit)})`)],
    glmnet: () => ['It has no hinge loss.'],
  },
} satisfies Record<string, Model>;

export type ModelName = keyof typeof MODELS;

export const modelOf = (name: ModelName): Model => MODELS[name];
