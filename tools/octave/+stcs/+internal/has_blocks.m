function several = has_blocks(y, shape)
  % Whether the observations are several blocks of that shape, and not just one. Last axes of length 1 may be missing.
  if ~isnumeric(y)
    error('stcs:badInput', 'y must be an array of complex numbers, but is of class %s', class(y));
  end
  sizes = [size(y), ones(1, numel(shape))];
  several = ~(isequal(sizes(1:numel(shape)), shape) && numel(y) == prod(shape));
  if several && ~(isequal(sizes(2:numel(shape) + 1), shape) && numel(y) == sizes(1) * prod(shape))
    error('stcs:badInput', 'y has size %s, but the link needs %s, with or without a first axis of blocks', ...
      mat2str(size(y)), mat2str(shape));
  end
end
