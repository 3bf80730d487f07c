function check_result(file)
% Recomputes the SSR of a full-duplex result that has at least one node of each kind.
  R = jsondecode(fileread(file));
  P = R.problem; S = R.solution; si = P.selfInterference;
  P.uplink = alike(P.uplink); P.downlink = alike(P.downlink); P.eves = alike(P.eves);
  t = reshape(S.txPositions, [], 2); r = reshape(S.rxPositions, [], 2); p = S.uplinkPowersW(:);
  U = numel(P.uplink); D = numel(P.downlink);
  X = [cx(S.txBeams, size(t, 1)); cx(S.noiseBeams, size(t, 1))].';  % a column for each beam
  B = conj(cx(S.rxBeams, size(r, 1)));
  H = steer(si.rxAngles, r) * cx(si.response, numel(si.txAngles)) * steer(si.txAngles, t)';

  heard = abs(B * channels(P.uplink, r)).^2 .* p.';
  own = diag(heard);
  up = own ./ (sum(heard, 2) - own + si.residualFactor * sum(abs(B * H * X).^2, 2) + P.bsNoiseW);

  heard = abs(channels(P.downlink, t)' * X).^2;
  own = diag(heard(:, 1:D));
  coChannel = abs(cx(P.uplinkToDownlink, D)).^2.' * p;
  down = own ./ (sum(heard, 2) - own + coChannel + [P.downlink.noiseW].');

  heard = abs(channels(P.eves, t)' * X).^2;
  quiet = 1 ./ (sum(heard(:, D+1:end), 2) + [P.eves.noiseW].');
  eves = [p .* (abs(cx(P.uplinkToEve, numel(P.eves))).^2 * quiet); heard(:, 1:D).' * quiet];

  ssr = sum(max(0, log2((1 + [up; down]) ./ (1 + eves))));
  fprintf('recomputed %.12f stated %.12f\n', ssr, R.rates.ssr);
end

function nodes = alike(nodes)  % jsondecode gives a cell array when only some nodes have labels
  if iscell(nodes)
    for k = 1:numel(nodes)
      if isfield(nodes{k}, 'label'), nodes{k} = rmfield(nodes{k}, 'label'); end
    end
    nodes = [nodes{:}];
  end
end

function z = cx(pairs, columns)
  pairs = reshape(pairs, [], columns, 2);
  z = pairs(:, :, 1) + 1j * pairs(:, :, 2);
end

function A = steer(angles, at)  % antennas x paths
  theta = [angles.theta]; phi = [angles.phi];
  A = exp(-2j * pi * at * [sin(theta) .* cos(phi); cos(theta)]);
end

function h = channels(nodes, at)  % antennas x nodes
  for k = 1:numel(nodes)
    h(:, k) = steer(nodes(k).paths, at) * ([1, 1j] * reshape([nodes(k).paths.gain], 2, [])).';
  end
end
