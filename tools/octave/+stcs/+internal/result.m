function result = result(link, channels, figures, blocks, several)
  % The struct that Estimator.estimate returns. Each block's figures are in the order of EstimatorBridge.figures.
  leading = link.channel_shape(1:end - 1);
  if several
    leading = [numel(blocks), leading];
  end
  result.channel = stcs.internal.from_floats(channels(:), leading, link.antenna_shape);

  names = {'predicted_nmse_db', 'reliable', 'noise_variance', 'carrier_offset', 'iterations', 'rows_used', 'warm_started'};
  width = numel(names) + link.channel_shape(end - 1);
  table = zeros(numel(blocks), width);
  paths = cell(numel(blocks), 1);
  for k = 1:numel(blocks)
    table(k, :) = figures{k}(1:width);
    columns = num2cell(reshape(figures{k}(width + 1:end), 8, []).', 1);
    paths{k} = cell2struct(columns, ...
      {'power', 'row_step', 'column_step', 'polarisation', 'delay', 'doppler', 'delay_s', 'doppler_hz'}, 2);
  end
  for k = 1:numel(names)
    result.(names{k}) = table(:, k);
  end
  result.reliable = logical(result.reliable);
  result.warm_started = logical(result.warm_started);
  result.block = blocks;
  result.subcarrier_nmse_db = table(:, numel(names) + 1:end);
  if several
    result.paths = paths;
  else
    result.paths = paths{1};
  end
end
