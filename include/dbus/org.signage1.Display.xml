<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
 "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<!-- Written by "ninja update-interfaces". An object lacks what its protocol lacks. -->
<node>
 <interface name="org.signage1.Display">
  <method name="Apply">
   <arg name="settings" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QVariantMap"/>
  </method>
  <method name="Backup">
   <arg name="file" type="s" direction="out"/>
  </method>
  <method name="CancelReport">
  </method>
  <method name="Describe">
   <arg name="members" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="DescribeMembers">
   <arg name="names" type="as" direction="in"/>
   <arg name="members" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="Diff">
   <arg name="file" type="ay" direction="in">
    <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
   </arg>
   <arg name="settings" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="GetStatistics">
   <arg name="counters" type="a{st}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,qulonglong&gt;"/>
  </method>
  <method name="Refresh">
   <arg name="members" type="as" direction="in"/>
  </method>
  <method name="Report">
   <arg name="report" type="a{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QVariantMap"/>
  </method>
  <method name="Restore">
   <arg name="file" type="ay" direction="in">
    <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
   </arg>
   <arg name="dry_run" type="b" direction="in"/>
   <arg name="settings" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="SendKey">
   <arg name="Key" type="s" direction="in"/>
  </method>
  <method name="SendRaw">
   <arg name="request" type="ay" direction="in">
    <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
   </arg>
   <arg name="reply" type="ay" direction="out">
    <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
   </arg>
  </method>
  <property name="Address" type="s" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <property name="Aspect" type="s" access="readwrite"/>
  <property name="Backlight" type="u" access="readwrite"/>
  <property name="Blank" type="b" access="readwrite"/>
  <property name="Brightness" type="u" access="readwrite"/>
  <property name="Contrast" type="u" access="readwrite"/>
  <property name="Firmware" type="s" access="read"/>
  <property name="Framing" type="s" access="read"/>
  <property name="Held" type="a{sv}" access="read">
   <annotation name="org.qtproject.QtDBus.QtTypeName" value="QVariantMap"/>
  </property>
  <property name="Hours" type="s" access="read"/>
  <property name="Id" type="u" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <property name="Input" type="s" access="readwrite"/>
  <property name="KeyLock" type="s" access="readwrite"/>
  <property name="Model" type="s" access="read"/>
  <property name="Mute" type="b" access="readwrite"/>
  <property name="Name" type="s" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <property name="NextSwitch" type="s" access="read"/>
  <property name="Open" type="b" access="read"/>
  <property name="OperatingHours" type="u" access="read"/>
  <property name="Overridden" type="a{sv}" access="read">
   <annotation name="org.qtproject.QtDBus.QtTypeName" value="QVariantMap"/>
  </property>
  <property name="Periods" type="as" access="read"/>
  <property name="PictureMode" type="s" access="readwrite"/>
  <property name="Power" type="b" access="readwrite"/>
  <property name="Protocol" type="s" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <property name="RemoteLock" type="s" access="readwrite"/>
  <property name="SerialNumber" type="s" access="read"/>
  <property name="Sharpness" type="u" access="readwrite"/>
  <property name="State" type="s" access="read"/>
  <property name="StateReason" type="s" access="read"/>
  <property name="Temperature" type="i" access="read"/>
  <property name="Volume" type="u" access="readwrite"/>
  <signal name="Alert">
   <arg name="kind" type="s"/>
  </signal>
  <signal name="BackupProgress">
   <arg name="done" type="u"/>
   <arg name="total" type="u"/>
  </signal>
  <signal name="ReportProgress">
   <arg name="done" type="u"/>
   <arg name="total" type="u"/>
  </signal>
 </interface>
</node>
