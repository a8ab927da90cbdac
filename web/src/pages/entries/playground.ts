import { defineFigure } from '../../elements/figure/element';
import { DescentPlayground } from '../playground/element';

defineFigure();
customElements.define('descent-playground', DescentPlayground);
