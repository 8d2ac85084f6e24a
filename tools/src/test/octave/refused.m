function refused(action, cause)
  try
    action();
  catch failure
    assert(failure.identifier, 'stcs:badInput');
    assert(~isempty(strfind(failure.message, cause)) && ~any(failure.message == "\n"), failure.message);
    return
  end
  error('not refused: %s', cause);
end
