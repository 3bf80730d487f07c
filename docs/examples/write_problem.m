function write_problem(file)
% Writes a problem: two downlink users, one uplink user and one Eve, with six random paths each.
  region = struct('count', 4, 'width', 4, 'height', 4, 'minSpacing', 0.5);
  P = struct('format', 'problem', 'version', 1, 'tx', region, 'rx', region, ...
             'bsMaxPowerW', 10, 'bsNoiseW', 1e-12);
  P.uplink = struct('maxPowerW', 0.01, 'paths', paths(100));
  P.downlink = struct('noiseW', 1e-12, 'paths', {paths(200), paths(300)});
  P.eves = struct('noiseW', 1e-12, 'paths', paths(250));
  P.selfInterference = struct('txAngles', direction(), 'rxAngles', direction(), ...
                              'response', gain(1e-9), 'residualFactor', 1);
  P.uplinkToDownlink = [gain(1e-11); gain(1e-11)];  % for several users: a U x D x 2 array
  P.uplinkToEve = gain(1e-11);
  id = fopen(file, 'w');
  fwrite(id, jsonencode(P));
  fclose(id);
end

function pair = gain(power)
  pair = randn(1, 2) * sqrt(power / 2);
end

function a = direction()
  a = struct('theta', pi * rand(), 'phi', pi * rand());
end

function list = paths(metres)
  for l = 1:6
    list(l) = setfield(direction(), 'gain', gain(1e-4 * metres^-2.8 / 6));
  end
end
