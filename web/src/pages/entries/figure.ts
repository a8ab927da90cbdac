import { defineFigure } from '../../elements/figure/element';

defineFigure();
