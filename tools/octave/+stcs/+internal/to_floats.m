function floats = to_floats(values)
  % A column of interleaved singles in row-major order, as Java takes them.
  ordered = single(permute(full(values), ndims(values):-1:1));
  floats = reshape([real(ordered(:)), imag(ordered(:))].', [], 1);
end
