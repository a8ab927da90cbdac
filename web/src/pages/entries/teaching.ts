import { GradebookPanel } from '../gradebook/panel';
import { AssignmentForm } from '../teaching/assignment-form';
import { GradingPanel } from '../teaching/grading-panel';

customElements.define('descent-assignment', AssignmentForm);
customElements.define('descent-gradebook-panel', GradebookPanel);
customElements.define('descent-gradebook', GradingPanel);
