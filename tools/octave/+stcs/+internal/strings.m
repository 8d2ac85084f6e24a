function array = strings(words)
  % A Java array of strings. An empty cell array would reach Java as null.
  array = javaArray('java.lang.String', numel(words));
  for k = 1:numel(words)
    array(k) = javaObject('java.lang.String', words{k});
  end
end
