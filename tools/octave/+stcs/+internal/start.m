function start()
  % Puts the jar on Java's class path. In Octave it also starts the JVM, with the options that speed depends on.
  persistent started
  if ~isempty(started)
    return
  end
  home = fileparts(fileparts(fileparts(fileparts(mfilename('fullpath')))));
  if ~isfile(fullfile(home, 'stcs.jar'))
    home = fullfile(home, 'target');
  end
  if ~isfile(fullfile(home, 'stcs.jar'))
    error('stcs:notBuilt', 'stcs.jar is not in %s; build it by running ./stcs once', home);
  end

  % Octave has no other way to pass options. They must not reach the programs that it starts later.
  given = getenv('JAVA_TOOL_OPTIONS');
  setenv('JAVA_TOOL_OPTIONS', sprintf('"-XX:VMOptionsFile=%s" %s %s', fullfile(home, 'jvm.options'), given, ...
    getenv('STCS_JAVA_OPTS')));
  restore = onCleanup(@() restore_options(given));
  try
    version = char(javaMethod('getProperty', 'java.lang.System', 'java.specification.version'));
  catch failure
    error('stcs:noJava', 'stcs needs JDK 17 or later; set JAVA_HOME: %s', strtok(failure.message, newline));
  end
  if str2double(version) < 17
    error('stcs:noJava', 'stcs needs JDK 17 or later, but Java is version %s; set JAVA_HOME, or in MATLAB use jenv', version);
  end
  if ~ismember(fullfile(home, 'stcs.jar'), javaclasspath())
    javaaddpath(fullfile(home, 'stcs.jar'));
  end
  javaMethod('start', 'org.stcs.tools.bridge.Bridge');
  started = true;
end

function restore_options(given)
  if isempty(given) && exist('unsetenv')
    unsetenv('JAVA_TOOL_OPTIONS');
  else
    setenv('JAVA_TOOL_OPTIONS', given);
  end
end
