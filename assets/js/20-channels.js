// Dash callbacks as promises. A channel carries one request at a time, and a failed one rejects.
((app) => {
  const TIMEOUT_MS = { view: 15000, ask: 30000, work: 60000 };
  const channels = {};
  let serial = 0;

  const channel = (name) => (channels[name] ??= { name, queue: Promise.resolve() });

  function send(line, request) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => line.waiting.fail(), TIMEOUT_MS[line.name]);
      const finish = (settle) => (value) => {
        clearTimeout(timer);
        line.waiting = null;
        settle(value);
      };
      line.waiting = { serial: ++serial, succeed: finish(resolve), fail: finish(reject) };
      line.setProps({ request: { ...request, serial } });
    });
  }

  app.call = (name, request) => {
    const line = channel(name);
    const reply = line.queue.then(() => send(line, request));
    line.queue = reply.catch(() => {});
    return reply;
  };

  // Every request is stateless, so trying again is always safe, on any replica.
  app.persist = async (name, makeRequest, wanted = () => true) => {
    for (let failures = 0; wanted(); failures++) {
      try {
        const reply = await app.call(name, makeRequest());
        if (app.get().offline) app.set({ offline: false });
        return reply;
      } catch {
        if (failures > 0) app.set({ offline: true });
        await app.pause(Math.min(150 * 2 ** failures, 2000));
      }
    }
    return null;
  };

  app.pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  app.callbackResolved = (callback, result) => {
    if (result.error) channel(callback.output.split(".")[0]).waiting?.fail();
  };

  window.hsdash.Channel = function Channel({ id, reply, setProps }) {
    channel(id).setProps = setProps;
    React.useLayoutEffect(() => {
      const { waiting } = channel(id);
      const parsed = reply && JSON.parse(reply);
      if (parsed && waiting && (parsed.serial ?? waiting.serial) === waiting.serial) waiting.succeed(parsed);
    }, [id, reply]);
    return null;
  };
})(window.hsdashApp);
