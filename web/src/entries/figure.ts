import { defineFigure } from '../figure/element';

defineFigure();
