/** JUnit's XML, which CI services display: a suite for each case, and in it a test for each verdict. */

import { type CaseReport, isUnexpected, type Result, reproduction } from "./results.ts";

/** XML cannot hold most control characters even as references. */
const escaped = (text: string): string =>
  text
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (it) => `&#${it.charCodeAt(0)};`);

function elementFor({ verdict }: Result): "failure" | "error" | "skipped" | null {
  if (verdict === "UNRESOLVED") return "error";
  return isUnexpected(verdict) ? "failure" : verdict === "PASS" ? null : "skipped";
}

function counts(results: readonly Result[]): string {
  const count = (element: string): number => results.filter((result) => elementFor(result) === element).length;
  return `tests="${results.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
}

function testCase(result: Result, report: CaseReport): string {
  const opening = `    <testcase classname="${escaped(report.name)}" name="${escaped(result.title)}"`;
  const element = elementFor(result);
  if (element === null) return `${opening}/>`;
  const text = element === "skipped" ? "" : [result.detail ?? result.title, ...reproduction(report)].join("\n");
  return `${opening}><${element} message="${result.verdict}">${escaped(text)}</${element}></testcase>`;
}

export function junitFile(reports: readonly CaseReport[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="rust" ${counts(reports.flatMap(({ results }) => results))}>`,
    ...reports.flatMap((report) => [
      `  <testsuite name="${escaped(report.name)}" ${counts(report.results)} time="${report.seconds.toFixed(3)}">`,
      ...report.results.map((result) => testCase(result, report)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}
