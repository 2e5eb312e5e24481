import { readFileSync } from 'node:fs';

function megabytesOf(pid) {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    return Number(/VmRSS:\s*(\d+)/.exec(status)[1]) / 1024;
  } catch {
    // The process has ended.
    return 0;
  }
}

/** The resident megabytes of all a browser's processes above what they hold now, at the peak and once settled. Linux only. */
export async function watchMemory(browser, page, work) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const total = () => processInfo.reduce((sum, { id }) => sum + megabytesOf(id), 0);
  const idle = total();
  let peak = idle;
  const timer = setInterval(() => (peak = Math.max(peak, total())), 10);
  try {
    await work();
    // Until nothing has changed for ten seconds.
    for (let before = 0; Math.abs(total() - before) > 3;) {
      before = total();
      await page.waitForTimeout(10_000);
    }
    return { peak: peak - idle, settled: total() - idle };
  } finally {
    clearInterval(timer);
  }
}
