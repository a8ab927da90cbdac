import standing from '../embed/standing.css';
import plot from '../plot/plot.css';
import zoom from '../plot/zoom.css';
import theme from '../site/theme.css';
import controls from './controls.css';
import figure from './figure.css';
import print from './print.css';

export const styleSheets: string[] = [theme, standing, figure, controls, plot, zoom, print];
