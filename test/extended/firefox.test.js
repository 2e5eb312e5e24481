import { firefox } from '../support/engines/firefox.js';
import { mainJob } from '../support/engines/job.js';
import { describeIn } from '../support/engines/rig.js';
import { hairlineTests } from '../support/hairlines.js';

describeIn(firefox, (rig) => {
  mainJob(rig);
  hairlineTests(rig);
});
