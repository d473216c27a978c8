/** The gateway's side of the protocol: identify, heartbeats, shards, intents, and resuming with a replay. */

const MESSAGE_CONTENT = 1 << 15;
const REPLAYABLE = 200;

export class Gateway {
  /** The body of each identify. */
  identifies = [];
  resumes = 0;
  #sessions = new Map();
  #discord;

  constructor(discord) {
    this.#discord = discord;
  }

  get connected() {
    return [...this.#sessions.values()].filter(({ socket }) => socket.readyState === socket.OPEN).length;
  }

  accept(socket) {
    socket.send(JSON.stringify({ op: 10, d: { heartbeat_interval: 41_250 } }));
    socket.on("message", (data) => {
      const { op, d } = JSON.parse(data);
      if (op === 1) socket.send(JSON.stringify({ op: 11 }));
      if (op === 2) this.#identify(socket, d);
      if (op === 6) this.#resume(socket, d);
    });
  }

  /** To every session on the shard of the event's server. Direct messages go to shard 0. */
  dispatch(type, data) {
    for (const session of this.#sessions.values()) {
      if (!holds(session.shard, data.guild_id)) continue;
      const hidden =
        /^MESSAGE_(CREATE|UPDATE)$/.test(type) && !(session.intents & MESSAGE_CONTENT) && this.#private(data);
      send(session, type, hidden ? { ...data, content: "", attachments: [] } : data);
    }
  }

  #private(message) {
    return message.guild_id && !message.mentions.some(({ id }) => id === this.#discord.botUser.id);
  }

  #identify(socket, identify) {
    const discord = this.#discord;
    this.identifies.push(identify);
    if (identify.token !== discord.token) return socket.close(4004);
    if (identify.intents & MESSAGE_CONTENT && discord.messageContent !== "granted") return socket.close(4014);
    const id = `session-${this.identifies.length}`;
    const session = { socket, intents: identify.intents, shard: identify.shard ?? [0, 1], sequence: 0, log: [] };
    this.#sessions.set(id, session);
    const guilds = discord.guilds.filter((guild) => holds(session.shard, guild.id));
    send(session, "READY", {
      v: 10,
      user: discord.botUser,
      guilds: guilds.map((guild) => ({ id: guild.id, unavailable: true })),
      session_id: id,
      resume_gateway_url: discord.socketUrl,
      shard: session.shard,
      application: { id: discord.botUser.id, flags: 0 },
    });
    for (const guild of guilds) send(session, "GUILD_CREATE", guild);
  }

  #resume(socket, { session_id, seq }) {
    const session = this.#sessions.get(session_id);
    if (!session) return socket.send(JSON.stringify({ op: 9, d: false }));
    this.resumes++;
    session.socket = socket;
    for (const packet of session.log.filter(({ s }) => s > seq)) socket.send(JSON.stringify(packet));
    send(session, "RESUMED", {});
  }
}

function holds([shard, count], guild) {
  return shard === (guild ? Number((BigInt(guild) >> 22n) % BigInt(count)) : 0);
}

function send(session, type, data) {
  const packet = { op: 0, t: type, s: ++session.sequence, d: data };
  if (session.log.push(packet) > REPLAYABLE) session.log.shift();
  if (session.socket.readyState === session.socket.OPEN) session.socket.send(JSON.stringify(packet));
}
