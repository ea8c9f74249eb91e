import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const SCREENSHOTS = 'test-results';

function findChromium() {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? paths.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('These tests need chromium on PATH, or its path in CHROMIUM.');
  return path;
}

export const eventually = (read) => expect.poll(read, { timeout: 45_000 });

/** Gives `open(url)`. A test fails if its page throws, breaks its policy, opens a dialog or asks another origin. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-quic', '--disable-gpu'],
    });
  });
  afterAll(() => browser?.close());
  return async function open(url, options = {}) {
    const page = await browser.newPage({
      viewport: { width: 1360, height: 760 },
      timezoneId: 'UTC',
      locale: 'en-US',
      ...options,
    });
    const faults = [];
    page.setDefaultTimeout(45_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security|Trusted/i.test(message.text()) && faults.push(message.text()),
    );
    page.on('dialog', (dialog) => faults.push(dialog.message()));
    await page.route(
      (asked) => asked.origin !== new URL(url).origin,
      (route) => (faults.push(route.request().url()), route.abort()),
    );
    onTestFinished(async ({ task }) => {
      mkdirSync(SCREENSHOTS, { recursive: true });
      await page.screenshot({
        path: join(SCREENSHOTS, `${task.name.replace(/\W+/g, '-').slice(0, 60)}.png`),
      });
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

export const PHONE = { viewport: { width: 375, height: 720 }, isMobile: true, hasTouch: true };

/** Whether an element's start can be seen: it is on the screen, and nothing clips or covers it. */
export const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, height } = element.getClientRects()[0];
    return element.contains(document.elementFromPoint(left + 4, top + Math.min(height / 2, 10)));
  });

export const messagesOn = (page) => page.locator('li.record .body .cut').allTextContents();
export const parameterOf = (page, name) => new URL(page.url()).searchParams.get(name);
