import { GradebookPanel } from '../gradebook/panel';
import { Assignment } from '../teaching/assignment';
import { Gradebook } from '../teaching/gradebook';

customElements.define('descent-assignment', Assignment);
customElements.define('descent-gradebook-panel', GradebookPanel);
customElements.define('descent-gradebook', Gradebook);
