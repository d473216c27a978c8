import { describe, expect, it } from "vitest";
import { MOVES, makeCommunity } from "./community.ts";

const REFUSED = /^Only (members with|workspace admins)/;

async function stateOf({ store, home }) {
  return [
    await store.answers.all(home),
    await store.drafts.queue(home),
    await store.settings.get(home),
    await store.audit.list(home, 99),
  ];
}

describe.each(["discord", "slack"])("on %s", (platform) => {
  it("refuses every command that is not for the caller's rank", async () => {
    const community = makeCommunity(platform);
    const { ana, ben, lee } = community;
    await ana.curate(MOVES);
    const before = await stateOf(community);
    const administrative = [
      "/settings role add 5",
      `/settings moderator add ${lee.id}`,
      "/settings model on",
      `/privacy erase ${ben.id}`,
      "/privacy erase-community",
    ];
    const moderating = [
      ...["add", "edit E0382", "remove E0382", "history E0382", "revert E0382 1", "queue", "next", "audit"].map(
        (line) => `/answer ${line}`,
      ),
      ...["show", "replies asked", "channel asked"].map((line) => `/settings ${line}`),
    ];
    for (const line of [...moderating, ...administrative]) expect((await lee.run(line)).text, line).toMatch(REFUSED);
    for (const line of administrative) expect((await ana.run(line)).text, line).toMatch(REFUSED);
    expect(await stateOf(community)).toEqual(before);
    expect((await ana.run("/answer add", { community: null })).text).toContain("use it in one of its channels");
  });

  it("lets a listed member moderate until they are taken off the list", async () => {
    const { admin, lee } = makeCommunity(platform);
    expect((await admin.run("/settings moderator add @lee")).text).toContain("pick one from the list");
    await admin.run(`/settings moderator add <@${lee.id}>`);
    expect((await lee.curate(MOVES)).text).toContain("Saved");
    expect((await lee.run(`/settings moderator add ${lee.id}`)).text).toMatch(REFUSED);
    await admin.run(`/settings moderator remove <@${lee.id}>`);
    expect((await lee.run("/answer remove E0382")).text).toMatch(REFUSED);
  });
});

it("lets a configured role moderate, but not the role that everyone has", async () => {
  const { admin, member, home, idOf } = makeCommunity();
  const helper = member("Hal", { roles: [home, "77"] });
  expect((await admin.run(`/settings role add ${home}`)).text).toContain("everyone");
  expect((await helper.run("/answer queue")).text).toMatch(REFUSED);
  await admin.run("/settings role add <@&77>");
  expect((await helper.run("/answer queue")).text).toContain("No suggestions");
  expect((await member("Sam", { roles: ["77"] }, idOf("T")).run("/answer queue")).text).toMatch(REFUSED);
});

it("checks again at every button and form, and hands back the text of a form", async () => {
  const community = makeCommunity();
  const { admin, ana, lee, member, idOf } = community;
  await ana.curate(MOVES);
  await ana.curate({ body: "Second." }, { line: "/answer edit E0382" });
  await ana.curate({ ...MOVES, title: "Gone", targets: "" });
  await lee.suggest(MOVES);
  await lee.suggest(MOVES);
  await lee.run("/explain E0499");
  const preview = await admin.preview(MOVES);
  const queue = await admin.run("/answer queue");
  const lines = ["show E0382", "history E0382", "revert E0382", "remove gone", "next"];
  const screens = [
    preview,
    queue,
    await admin.run("/privacy erase-community"),
    await admin.run(`/privacy erase ${lee.id}`),
  ];
  for (const line of lines) screens.push(await admin.run(`/answer ${line}`));
  const forms = [
    await admin.run("/answer add"),
    await admin.run("/answer edit E0382"),
    await admin.press(preview, "Edit"),
    await admin.press(queue, "Edit"),
  ];
  const before = await stateOf(community);

  admin.standing = { moderates: false, administers: false, roles: [] };
  const presses = screens.flatMap((screen) =>
    screen.buttons.filter((label) => !/Discard|Cancel/.test(label)).map((label) => [screen, label]),
  );
  expect(presses.length).toBeGreaterThan(14);
  for (const [screen, label] of presses) expect((await admin.press(screen, label)).text, label).toMatch(REFUSED);
  for (const form of forms)
    expect((await admin.submit(form, { body: "My words." })).text).toMatch(/^Only .*My words\./s);

  const outsider = member("Sam", { moderates: true, administers: true }, idOf("T"));
  for (const [screen, label] of presses)
    expect((await outsider.press(screen, label)).text).not.toMatch(/parcel|Second\./);
  expect((await ana.press(preview, "Save")).text).toContain("gone");
  expect(await stateOf(community)).toEqual(before);
});
