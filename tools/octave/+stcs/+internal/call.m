function value = call(action)
  % Calls Java, and turns its refusal of bad input into an error of one line.
  try
    value = action();
  catch failure
    line = regexp(failure.message, '(?:IllegalArgument|BadInput)Exception: ([^\n]*)', 'tokens', 'once');
    if isempty(line)
      rethrow(failure);
    end
    error('stcs:badInput', '%s', line{1});
  end
end
