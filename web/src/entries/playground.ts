import { defineFigure } from '../figure/element';
import { DescentPlayground } from '../playground/element';

defineFigure();
customElements.define('descent-playground', DescentPlayground);
