import { webkit } from '../support/engines/webkit.js';
import { mainJob } from '../support/engines/job.js';
import { describeIn } from '../support/engines/rig.js';
import { hairlineTests } from '../support/hairlines.js';

describeIn(webkit, (rig) => {
  mainJob(rig);
  hairlineTests(rig);
});
