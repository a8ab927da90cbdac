import { DescentDataLab } from '../datalab/element';

customElements.define('descent-data-lab', DescentDataLab);
