// Eleventy's server listens on every interface, and has no option for the host. Tests load this first.
import net from 'node:net';

const { listen } = net.Server.prototype;
net.Server.prototype.listen = function (options, ...rest) {
  return listen.call(this, { ...options, host: '127.0.0.1', port: 0 }, ...rest);
};
