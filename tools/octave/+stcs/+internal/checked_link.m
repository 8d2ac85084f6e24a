function link = checked_link(given)
  % Checks a link, from a struct or a file, and returns it with the shapes of its arrays.
  stcs.internal.start();
  if ischar(given) || isa(given, 'string')
    link.java = bridge('read', absolute(char(given)));
  elseif isstruct(given) && isscalar(given)
    link.java = from_struct(given);
  else
    error('stcs:badInput', 'link must be a struct or the name of a link file, but is of class %s', class(given));
  end
  link.observation_shape = row(link.java.observationShape());
  link.channel_shape = row(link.java.channelShape());
  link.antenna_shape = row(link.java.antennaShape());
end

function shape = row(sizes)
  shape = double(sizes(:).');
end

function java = from_struct(keys)
  arrays = struct();
  for name = intersect(fieldnames(keys).', {'pilot_matrix', 'calibration'})
    value = keys.(name{1});
    if ischar(value) || isa(value, 'string')
      keys.(name{1}) = absolute(char(value));
    elseif isnumeric(value) && ~isempty(value)
      arrays.(name{1}) = value;
      keys = rmfield(keys, name{1});
    end
  end
  if ~isempty(fieldnames(arrays))
    antennas = antenna_shape(keys);
  end
  if isfield(arrays, 'calibration')
    gains = arrays.calibration;
    if isscalar(antennas)
      gains = gains(:);
    end
    gains = flatten('calibration', reshape(gains, [1, size(gains)]), antennas);
    keys.calibration = num2cell([real(gains(:)), imag(gains(:))], 2);
  end
  if isfield(arrays, 'pilot_matrix')
    matrix = arrays.pilot_matrix;
    if ~isscalar(antennas)
      matrix = flatten('pilot_matrix', matrix, antennas);
    end
    java = bridge('parse', json(keys), int32(size(matrix)), stcs.internal.to_floats(matrix));
  else
    java = bridge('parse', json(keys));
  end
end

function shape = antenna_shape(keys)
  % From the keys that describe the array. The others may not make a link without the pilot matrix.
  array = struct('subcarriers', 1, 'training_length', 1, 'pilot_seed', 0);
  for name = fieldnames(keys).'
    if regexpi(name{1}, '^(antennas|array|polari[sz]ations)$')
      array.(name{1}) = keys.(name{1});
    end
  end
  java = bridge('parse', json(array));
  shape = row(java.antennaShape());
end

function flat = flatten(name, values, antennas)
  % Joins the last axes, which are the antennas', into one in the link's order: polarisation, row, column.
  shape = size(values);
  if antennas(end) == 1
    shape(end + 1) = 1;
  end
  leading = numel(shape) - numel(antennas);
  if leading < 1 || ~isequal(shape(leading + 1:end), antennas)
    error('stcs:badInput', ['link: %s must end in the axes %s of the array (rows, columns and any polarisations),' ...
      ' since one axis of antennas would leave their order open'], name, mat2str(antennas));
  end
  order = 1:numel(shape);
  if ~isscalar(antennas)
    order(leading + [1, 2]) = leading + [2, 1];
  end
  flat = reshape(permute(values, order), [shape(1:leading), prod(antennas)]);
end

function text = json(value)
  % jsonencode would round numbers to 15 digits, and seeds to 53 bits.
  if isstruct(value) && isscalar(value)
    pairs = cellfun(@(name) [jsonencode(name) ':' json(value.(name))], fieldnames(value), 'UniformOutput', false);
    text = ['{' strjoin(pairs.', ',') '}'];
  elseif ischar(value) || isa(value, 'string') || (islogical(value) && isscalar(value))
    text = jsonencode(value);
  elseif isempty(value)
    text = 'null';
  elseif iscell(value)
    text = ['[' strjoin(cellfun(@json, value(:).', 'UniformOutput', false), ',') ']'];
  elseif ~isnumeric(value) || ~isreal(value) || ~isvector(value)
    text = jsonencode(sprintf('%s of size %s', class(value), mat2str(size(value))));
  elseif ~isscalar(value)
    text = json(num2cell(value));
  elseif isa(value, 'uint64')
    text = sprintf('%u', value);
  elseif isinteger(value)
    text = sprintf('%d', value);
  else
    text = strrep(sprintf('%.17g', value), 'Inf', 'Infinity');
  end
end

function path = absolute(path)
  % Java does not follow cd.
  if ~javaMethod('isAbsolute', javaObject('java.io.File', path))
    path = fullfile(pwd(), path);
  end
end

function value = bridge(method, varargin)
  value = stcs.internal.call(@() javaMethod(method, 'org.stcs.tools.bridge.LinkBridge', varargin{:}));
end
