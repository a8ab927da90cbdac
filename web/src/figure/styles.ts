import plot from '../plot/plot.css';
import theme from '../site/theme.css';
import { views } from '../views';
import controls from './controls.css';
import figure from './figure.css';

export const styleSheets: string[] = [
  theme,
  figure,
  controls,
  plot,
  ...Object.values(views).map((view) => view.styles ?? ''),
];
