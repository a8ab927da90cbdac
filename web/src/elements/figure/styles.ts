import theme from '../../base/dom/theme.css';
import plot from '../../base/plot/plot.css';
import zoom from '../../base/plot/zoom.css';
import hostPage from '../host/host-page.css';
import controls from './controls.css';
import figure from './figure.css';
import print from './print.css';

export const styleSheets: string[] = [theme, hostPage, figure, controls, plot, zoom, print];
