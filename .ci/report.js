// The browser's side of checks/34-report.sh. Takes Chromium's path and the folder of the pages.
const assert = require('node:assert/strict');
const { chromium } = require('playwright-core');

const [executablePath, folder] = process.argv.slice(2);
const HOSTILE = '</title></svg><img src=x onerror=alert(1)>';

async function open(browser, name, width = 1100) {
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(`file://${folder}/${name}.html`);
  await page.$$eval('details', (all) => all.forEach((details) => (details.open = true)));
  assert.equal(requests.length, 1, `${name} fetches ${requests}`);
  assert.equal(await page.locator('img, script').count(), 0, `${name} has markup from a job's id`);
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${name} is wider than a window of ${width}`,
  );
  return page;
}

async function checkPlan(browser, jobs) {
  const page = await open(browser, jobs);
  assert.ok((await page.locator('table.jobs td').allTextContents()).includes(HOSTILE));
  assert.equal(await page.locator('main > div > figure .job').count(), 3 * jobs);
  const spilled = await page.$$eval('.job', (bars) =>
    bars.flatMap((bar) => {
      const rects = [...bar.querySelectorAll('rect')].map((rect) => rect.getBBox().width);
      return [...bar.querySelectorAll('text')]
        .filter((label) => label.getBBox().width > 1.15 * Math.max(...rects) + 2)
        .map((label) => label.textContent);
    }),
  );
  assert.deepEqual(spilled, [], 'labels are wider than their bars');
  return page;
}

(async () => {
  const browser = await chromium.launch({ executablePath });
  try {
    await checkPlan(browser, 8);
    const large = await checkPlan(browser, 500);
    assert.ok((await large.locator('.zoom .job:has(text)').count()) >= 3 * 490, 'bars lack names');
    assert.ok((await large.locator('main > div > figure .swap').count()) > 0, 'no swap is marked');
    await open(browser, 8, 400);
    const sweep = await open(browser, 'sweep');
    assert.equal(await sweep.locator('figure').first().locator('circle').count(), 6);
  } finally {
    await browser.close();
  }
})();
