function values = from_floats(floats, leading, antenna_shape)
  % Java's row-major floats as an array of size [leading, antenna_shape]. In Java the polarisation comes before the rows.
  values = complex(floats(1:2:end), floats(2:2:end));
  order = 1:numel(leading) + numel(antenna_shape);
  if numel(antenna_shape) == 3
    order(end - 2:end) = order([end, end - 2, end - 1]);
  end
  shape = [leading, antenna_shape];
  values = ipermute(reshape(values, fliplr(shape(order))), fliplr(order));
end
